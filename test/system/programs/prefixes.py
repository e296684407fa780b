"""Prints the merge of `cidrs`, and `cidrs` less `excluded`, by Python's ipaddress module."""
import ipaddress
import json
import sys
from bisect import bisect_left, bisect_right


def merge(networks, version):
    return list(ipaddress.collapse_addresses(n for n in networks if n.version == version))


def subtract(networks, holes):
    starts = [hole.network_address for hole in holes]
    ends = [hole.broadcast_address for hole in holes]
    for network in networks:
        start = network.network_address
        for hole in holes[bisect_left(ends, network.network_address):bisect_right(starts, network.broadcast_address)]:
            if hole.network_address > start:
                yield from ipaddress.summarize_address_range(start, hole.network_address - 1)
            start = hole.broadcast_address + 1
        if start <= network.broadcast_address:
            yield from ipaddress.summarize_address_range(start, network.broadcast_address)


given = {name: [ipaddress.ip_network(text, strict=False) for text in texts]
         for name, texts in json.load(sys.stdin).items()}
merged, subtracted = [], []
for version in (4, 6):
    networks = merge(given["cidrs"], version)
    merged += networks
    subtracted += merge(subtract(networks, merge(given["excluded"], version)), version)
json.dump({"merged": merged, "subtracted": subtracted}, sys.stdout, default=str)
