"""Answers questions about single addresses and networks with Python's ipaddress module.

The input is {"ask": NAME, "cases": [ARGUMENTS...]}. A refusal is printed as null.
"""
import json
import sys
from ipaddress import ip_address, ip_network, summarize_address_range
from itertools import islice


def loose(text):
    return ip_network(text, strict=False)


def hosts(text):
    network = loose(text)
    if network.num_addresses <= 1024:
        every = list(network.hosts())
        return [every[0], every[-1], str(len(every))]
    # Too many to list. The last 1,024 addresses end as the whole network does.
    first = next(iter(network.hosts()))
    tail = loose(f"{network[-1]}/{network.max_prefixlen - 10}")
    last = list(tail.hosts())[-1]
    return [first, last, str(int(last) - int(first) + 1)]


def order(a, b):
    keys = [(n.version, n) for n in map(loose, (a, b))]
    return (keys[0] > keys[1]) - (keys[0] < keys[1])


def covering(*texts):
    networks = [loose(text) for text in texts]
    cover = networks[0]
    while not all(network.subnet_of(cover) for network in networks):
        cover = cover.supernet()
    return cover


def embedded(text):
    address = ip_address(text)
    if address.version == 4:
        return None
    return address.ipv4_mapped or address.sixtofour or (address.teredo or [None, None])[1]


ANSWERS = {
    "parseNetwork": ip_network,
    "normalizeCidr": loose,
    "cidrMask": lambda text: loose(text).netmask,
    "cidrWildcard": lambda text: loose(text).hostmask,
    "cidrHosts": hosts,
    "splitCidr": lambda text, prefix: list(islice(loose(text).subnets(new_prefix=prefix), 40)),
    "compareCidr": order,
    "coveringCidr": covering,
    "parseRange": lambda a, b: list(summarize_address_range(ip_address(a), ip_address(b))),
    "addIP": lambda text, count: ip_address(text) + int(count),
    "normalizeIP": lambda text: getattr(ip_address(text), "ipv4_mapped", None) or ip_address(text),
    "embeddedIPv4": embedded,
}


def answer(ask, arguments):
    try:
        return ANSWERS[ask](*arguments)
    except (TypeError, ValueError):
        return None


def show(value):
    """Older versions of Python print a mapped address in hex."""
    mapped = getattr(value, "ipv4_mapped", None)
    return str(value) if mapped is None else f"::ffff:{mapped}"


given = json.load(sys.stdin)
json.dump([answer(given["ask"], case) for case in given["cases"]], sys.stdout, default=show)
