import type { Day, Optional } from "../shared/types.js";

export interface CertificateData
  extends Optional<{
    body: string;
    /** The text beside the seal: who issues the certificate, or on whose authority. */
    sealLine: string;
  }> {
  readonly title: string;
  readonly recipient: string;
  readonly date: Day;
}
