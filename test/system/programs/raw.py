"""The other end of a raw socket. Its arguments are the protocol and the offset of the checksum, or -1.
It prints what each packet held, and answers it with the same message and fields of its own. For ICMPv6,
it takes the type 200 alone, and answers with the types 100 and 201."""
import json
import socket
import struct
import sys

IPV6 = socket.IPPROTO_IPV6
protocol, checksum = map(int, sys.argv[1:])
peer = socket.socket(socket.AF_INET6, socket.SOCK_RAW, protocol)
if checksum >= 0:
    peer.setsockopt(IPV6, socket.IPV6_CHECKSUM, checksum)
for name in "HOPOPTS", "DSTOPTS", "HOPLIMIT", "TCLASS", "PKTINFO":
    peer.setsockopt(IPV6, getattr(socket, "IPV6_RECV" + name), 1)
print("ready", flush=True)

while True:
    data, control, _, sender = peer.recvmsg(9000, 8192)
    if protocol == 58 and data[0] != 200:
        continue
    fields = {kind: value for _, kind, value in control}
    seen = {
        "message": data.hex(),
        "source": sender[0],
        "destination": socket.inet_ntop(socket.AF_INET6, fields[socket.IPV6_PKTINFO][:16]),
        "hopLimit": fields[socket.IPV6_HOPLIMIT][0],
        "trafficClass": fields[socket.IPV6_TCLASS][0],
        "hopByHop": fields.get(socket.IPV6_HOPOPTS, b"")[1:].hex(),
        "options": fields.get(socket.IPV6_DSTOPTS, b"")[1:].hex(),
    }
    print(json.dumps(seen), flush=True)
    own = [
        (IPV6, socket.IPV6_HOPLIMIT, struct.pack("i", 77)),
        (IPV6, socket.IPV6_TCLASS, struct.pack("i", 40)),
        (IPV6, socket.IPV6_HOPOPTS, bytes.fromhex("0000050200020100")),
    ]
    for first in (100, 201) if protocol == 58 else data[:1]:
        peer.sendmsg([bytes([first]) + data[1:]], own, 0, sender)
