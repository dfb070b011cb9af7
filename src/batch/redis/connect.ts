import type { QueueBaseOptions } from "bullmq";
import type { Redis, RedisOptions } from "ioredis";
import { InputError } from "../../index.js";
import { messageOf } from "../task.js";
import { unlessStopped } from "../time-limit.js";
import { countSlots, PREFIX } from "./protocol.js";

const CONNECT_SECONDS = 5;
const RECONNECT_AND_RESEND = 2;
const PASSWORD_ADVICE = "Give a password in DOMSACK_REDIS_PASSWORD, or percent-encoded as :PASSWORD@ before the host.";

/** Says something to the user. */
export type Notify = (message: string) => void;

export interface Link {
  bullmq: typeof import("bullmq");
  redis: Redis;
  /** The host and the port: all of the URL that may be shown. */
  address: string;
  /** What BullMQ's queues and workers need to use this link. */
  queueOptions: QueueBaseOptions;
  /** Rejects once Redis refuses a command, on this connection or on a duplicate. BullMQ would try it again for ever. */
  refused: Promise<never>;
}

/**
 * Fails at once if Redis is not there. If it goes away later, the connection is tried for ever and commands wait for
 * it, as BullMQ's workers require. A server that owes an answer for `silentSeconds` counts as gone.
 */
export async function connect(url: string, notify: Notify, silentSeconds?: number): Promise<Link> {
  const { address, options } = parseUrl(url);
  const [bullmq, { Redis }] = await loadPeers();
  const redis = new Redis({
    ...options,
    maxRetriesPerRequest: null,
    keepAlive: 10_000,
    socketTimeout: silentSeconds && silentSeconds * 1000,
    retryStrategy: (attempt) => Math.min(attempt * 100, 1000),
    enableReadyCheck: false,
  });
  let hasInfo: boolean | undefined;
  try {
    hasInfo = await unlessStopped(CONNECT_SECONDS, new AbortController().signal, () => answersInfo(redis));
    if (hasInfo === undefined) throw new Error("it does not answer");
  } catch (error) {
    redis.disconnect();
    const cause = messageOf(error) || (error as NodeJS.ErrnoException).code;
    if (/^(NOAUTH|WRONGPASS)/.test(cause ?? "")) {
      throw new InputError(
        `Redis at ${address} needs ${options.password ? "another" : "a"} password. ${PASSWORD_ADVICE}`,
      );
    }
    throw new InputError(`Cannot use Redis at ${address} (${cause}). Check that it runs, and check the URL.`);
  }
  reportOutages(redis, address, notify);
  redis.options.enableReadyCheck = hasInfo;
  const queueOptions = { connection: redis, prefix: PREFIX, skipVersionCheck: !hasInfo };
  return { bullmq, redis, address, queueOptions, refused: firstRefusal(redis, address) };
}

/** Waits for BullMQ's own start, which refuses a Redis that is too old. */
export async function started(user: { waitUntilReady(): Promise<unknown> }, { address, refused }: Link): Promise<void> {
  const ready = user.waitUntilReady().catch((error) => {
    throw new InputError(`Cannot use Redis at ${address} (${messageOf(error)}).`);
  });
  await Promise.race([refused, ready]);
}

/** Both libraries check the server with INFO, which hosted servers may forbid. They can do without. */
function answersInfo(redis: Redis): Promise<boolean> {
  return new Promise((resolve, reject) => {
    redis.on("error", reject).once("ready", () => redis.info((error) => resolve(!error)));
  });
}

function firstRefusal(redis: Redis, address: string): Promise<never> {
  const refused = new Promise<never>((_, reject) => {
    const refuse = ({ message }: Error) => reject(new InputError(`Redis at ${address} refused a command: ${message}`));
    // This sees every error that Redis answers with. NOSCRIPT only asks for a script's text.
    redis.options.reconnectOnError = (error) => {
      if (/^(LOADING|BUSY) /.test(error.message)) return RECONNECT_AND_RESEND;
      if (!/^(NOSCRIPT|EXECABORT) /.test(error.message)) refuse(error);
      return false;
    };
    redis.on("error", (error) => /^(NOAUTH|WRONGPASS|NOPERM) /.test(error.message) && refuse(error));
  });
  // It may come while nobody waits for it.
  refused.catch(() => {});
  return refused;
}

function reportOutages(redis: Redis, address: string, notify: Notify): void {
  let lost = false;
  redis.on("reconnecting", async () => {
    if (lost) return;
    lost = true;
    notify(`Lost Redis at ${address}. Trying again.`);
    // Only an answer shows that it is back: it takes connections while it still loads its data.
    await countSlots(redis).then(
      () => notify(`Redis at ${address} is back.`),
      () => {},
    );
    lost = false;
  });
}

async function loadPeers() {
  try {
    return await Promise.all([import("bullmq"), import("ioredis")]);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.endsWith("MODULE_NOT_FOUND")) throw error;
    throw new InputError(
      "--redis needs two more packages. Install them beside domsack: npm install bullmq@6 ioredis@6 " +
        "(with --global, if domsack is installed that way).",
    );
  }
}

/** Strict, because an unescaped `/`, `?` or `#` in a password would move a part of it into the host. */
function parseUrl(text: string): {
  address: string;
  options: Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;
} {
  try {
    const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname && /^\/?\d*$/.test(pathname + search + hash)) {
      const options = {
        host: hostname.replace(/^\[|\]$/g, ""),
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || process.env.DOMSACK_REDIS_PASSWORD,
        tls: protocol === "rediss:" ? { servername: /^\[|^[\d.]+$/.test(hostname) ? undefined : hostname } : undefined,
      };
      return { address: `${hostname}:${options.port}`, options };
    }
  } catch {
    // The parser's own message would repeat the password.
  }
  throw new InputError(
    `--redis is not a Redis URL. Write redis://HOST:PORT/DB, or rediss:// for TLS. ${PASSWORD_ADVICE}`,
  );
}
