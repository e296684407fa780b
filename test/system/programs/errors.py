"""Sends one datagram with IPV6_RECVERR, and prints the ICMP error or the error of the call. Its arguments
are the address, the port, the size, the hop limit, 1 or 0 for IPV6_DONTFRAG, and Destination Options in hex."""
import errno
import json
import select
import socket
import struct
import sys

IPV6, IPV6_RECVERR = socket.IPPROTO_IPV6, 25
address, options = sys.argv[1], bytes.fromhex(sys.argv[6])
port, size, hop_limit, dont_fragment = map(int, sys.argv[2:6])
own = socket.socket(socket.AF_INET6, socket.SOCK_DGRAM)
own.setsockopt(IPV6, IPV6_RECVERR, 1)
own.setsockopt(IPV6, socket.IPV6_UNICAST_HOPS, hop_limit)
own.setsockopt(IPV6, socket.IPV6_DONTFRAG, dont_fragment)
own.setsockopt(IPV6, socket.IPV6_DSTOPTS, options)
try:
    own.sendto(b"x" * size, (address, port))
except OSError as error:
    sys.exit(print(json.dumps(errno.errorcode[error.errno])))

select.select([own], [], [], 30)
message, [(_, _, report)], _, place = own.recvmsg(9000, 1000, socket.MSG_ERRQUEUE)
kind, code, info = struct.unpack_from("5xBBxI", report)
reporter = socket.inet_ntop(socket.AF_INET6, report[24:40])
fields = [kind, code, info, reporter, place[0], place[1], message.decode()]
print(json.dumps(dict(zip("type code info from address port message".split(), fields))))
