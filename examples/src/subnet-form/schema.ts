// A Standard Schema validator, which TanStack Form, React Hook Form, tRPC and others accept as it is.
// Its output holds only strings and booleans, so it survives JSON and compares with `===`.
import {
  cidrHosts,
  cidrMask,
  cidrWildcard,
  diagnoseNetwork,
  formatCidr,
  isGlobalIP,
  requireCidr,
} from "@inet/cidr";
import { formatIP } from "@inet/presentation";
import type { StandardSchemaV1 } from "@standard-schema/spec";

export type Subnet = {
  network: string;
  mask: string;
  wildcard: string;
  firstHost: string;
  lastHost: string;
  hosts: string;
  firstHostIsPublic: boolean;
};

export const subnetSchema: StandardSchemaV1<string, Subnet> = {
  "~standard": {
    version: 1,
    vendor: "inet",
    validate(value) {
      // A value that is not a string gets a diagnosis too.
      const fault = diagnoseNetwork(value as string);
      if (fault) return { issues: [{ message: fault.message }] };
      const cidr = requireCidr(value as string);
      const { first, last, count } = cidrHosts(cidr);
      return {
        value: {
          network: formatCidr(cidr),
          mask: formatIP(cidrMask(cidr)),
          wildcard: formatIP(cidrWildcard(cidr)),
          firstHost: formatIP(first),
          lastHost: formatIP(last),
          hosts: count.toString(),
          firstHostIsPublic: isGlobalIP(first),
        },
      };
    },
  },
};
