// Sends an input in pieces. Each is answered, so a slow link is not taken for a silent server, and a lost connection
// costs only the pieces under way.
import { InputError } from "../../index.js";
import type { Link } from "./connect.js";

const PIECE_BYTES = 32 * 1024;
const PIECES_AT_ONCE = 64;
const MOST_TRIES = 3;

/** Workers see an input whole or not at all. If Redis has lost a piece meanwhile, the rest wait for the next try. */
const JOIN_PIECES = `
local count, pieces = tonumber(ARGV[2]), {}
for i = 1, count do
  if redis.call("HEXISTS", KEYS[1], ARGV[1] .. ":" .. i) == 0 then return end
end
for i = 1, count do
  pieces[i] = redis.call("HGET", KEYS[1], ARGV[1] .. ":" .. i)
  redis.call("HDEL", KEYS[1], ARGV[1] .. ":" .. i)
end
redis.call("HSET", KEYS[1], ARGV[1], table.concat(pieces))
redis.call("EXPIRE", KEYS[1], ARGV[3])`;

/** The hash in Redis that holds a batch's inputs. */
export interface UploadStore {
  key: string;
  /** The fields that it has already. */
  held: ReadonlySet<string>;
  lifetimeSeconds: number;
}

export async function upload(link: Link, store: UploadStore, hash: string, content: Uint8Array, signal: AbortSignal) {
  const { redis, address } = link;
  const { key, held, lifetimeSeconds } = store;
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const count = Math.ceil(bytes.length / PIECE_BYTES);
  let tries = 1;
  const send = async (piece: number) => {
    const field = `${hash}:${piece + 1}`;
    if (held.has(field)) return;
    const part = bytes.subarray(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES);
    // The other inputs must not expire while this one takes its time.
    await Promise.all([redis.hset(key, field, part), redis.expire(key, lifetimeSeconds)]);
    tries = 1;
  };
  const sendAll = async () => {
    for (let start = 0; start < count && !signal.aborted; start += PIECES_AT_ONCE) {
      await Promise.all(Array.from({ length: Math.min(PIECES_AT_ONCE, count - start) }, (_, i) => send(start + i)));
    }
    if (!signal.aborted) await redis.eval(JOIN_PIECES, 1, key, hash, count, lifetimeSeconds);
  };
  // Each new connection repeats the commands that were not answered, and would do so for ever.
  let onReconnect = () => {};
  const stuck = new Promise<never>((_, reject) => {
    const found = `The link to Redis at ${address} broke ${MOST_TRIES} times at the same piece of an input.`;
    const advice = "Check the link and any proxy on it, raise --wait, or run the batch nearer to Redis.";
    onReconnect = () => ++tries > MOST_TRIES && reject(new InputError(`${found} ${advice}`));
  });
  redis.on("ready", onReconnect);
  try {
    await Promise.race([sendAll(), stuck]);
  } finally {
    redis.off("ready", onReconnect);
  }
}
