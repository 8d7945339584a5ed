"""What the two clients share about connecting."""

import os

from ube_client.errors import InputError

OPTIONS = (("grpc.max_receive_message_length", -1), ("grpc.max_send_message_length", -1))


def resolve(address: str | None) -> str:
    address = address or os.environ.get("UBE_SERVER")
    if not address:
        raise InputError("name a server, or set UBE_SERVER; `import ube` works without one")
    return address
