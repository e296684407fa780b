"""The far end of a link, and a member of ff02::114 on it. Prints what came with each datagram, and
answers with the hop limit, traffic class and source that the datagram's JSON asks for."""
import json
import socket
import struct
import sys

V6 = socket.IPPROTO_IPV6
index = socket.if_nametoindex(sys.argv[1])
peer = socket.socket(socket.AF_INET6, socket.SOCK_DGRAM)
for option in (socket.IPV6_RECVPKTINFO, socket.IPV6_RECVHOPLIMIT, socket.IPV6_RECVTCLASS, socket.IPV6_RECVHOPOPTS):
    peer.setsockopt(V6, option, 1)
peer.setsockopt(V6, socket.IPV6_JOIN_GROUP, socket.inet_pton(socket.AF_INET6, "ff02::114") + struct.pack("I", index))
peer.bind(("::", 7000))
print("ready", flush=True)

while True:
    data, control, _, sender = peer.recvmsg(1000, 1000)
    got = {kind: value for _, kind, value in control}
    print(json.dumps({
        "source": sender[0],
        "destination": socket.inet_ntop(socket.AF_INET6, got[socket.IPV6_PKTINFO][:16]),
        "link": socket.if_indextoname(struct.unpack("I", got[socket.IPV6_PKTINFO][16:])[0]),
        "hopLimit": struct.unpack("i", got[socket.IPV6_HOPLIMIT])[0],
        "trafficClass": struct.unpack("i", got[socket.IPV6_TCLASS])[0],
        "hopByHop": got.get(socket.IPV6_HOPOPTS, b"")[1:].hex(),
    }), flush=True)
    if data:
        asked = json.loads(data)
        peer.sendmsg([b"answer"], [
            (V6, socket.IPV6_HOPLIMIT, struct.pack("i", asked["hopLimit"])),
            (V6, socket.IPV6_TCLASS, struct.pack("i", asked["trafficClass"])),
            (V6, socket.IPV6_PKTINFO, socket.inet_pton(socket.AF_INET6, asked["source"]) + struct.pack("I", index)),
        ], 0, (asked["destination"], sender[1]))
