/* Writes an HMAC TLV as Linux's own structure lays it out. */
#include <arpa/inet.h>
#include <linux/seg6_hmac.h>
#include <stdio.h>

int main(void) {
  struct sr6_tlv_hmac tlv = {.tlvhdr = {SR6_TLV_HMAC, sizeof tlv - 2}, .hmackeyid = htonl(0x01020304)};
  for (int i = 0; i < SEG6_HMAC_FIELD_LEN; i++) tlv.hmac[i] = 0xa0 + i;
  for (size_t i = 0; i < sizeof tlv; i++) printf("%02x", ((unsigned char *)&tlv)[i]);
}
