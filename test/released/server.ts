import { ptr, startDns } from "../support/dns";

/** The DNS server that the released programs expect. */
export const startReleasedDns = () =>
  startDns((_, type) =>
    type === "PTR" ? ptr("peer.example") : { answers: [{ type: "A", data: "192.0.2.9" }] },
  );
