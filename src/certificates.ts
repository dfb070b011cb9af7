import type { Graph } from "./input/problem.js";
import type { Certificate, CertificateVerdict, CertifyOptions, CheckOptions } from "./model/certificate.js";
import type { Result } from "./model/result.js";

// The public side of certificates. Their code is loaded only when it is asked for.

/** Proves a result of `solve`, `cheapest` or `coverage` again, as a VIPR certificate. Give the options of that call. */
export async function certify(graph: Graph, result: Result, options: CertifyOptions = {}): Promise<Certificate> {
  return (await import("./solver/certificate/certify.js")).certify(graph, result, options, []);
}

/** Checks each step of a VIPR certificate, and that it is about this problem. It is text, bytes, or pieces of bytes. */
export async function verifyCertificate(
  graph: Graph,
  certificate: string | Uint8Array | Iterable<Uint8Array>,
  options: CheckOptions = {},
): Promise<CertificateVerdict> {
  return (await import("./checker/verdict.js")).verdictOnCertificate(graph, certificate, options);
}
