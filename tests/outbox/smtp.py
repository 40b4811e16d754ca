import asyncio
import email
import email.policy

from aiosmtpd.controller import Controller

from tests.installations import PATIENCE, free_port


class MailServer:
    """A real SMTP server on loopback. It knows no user called `nobody`."""

    def __init__(self):
        self.port = free_port()
        self.received = []
        #: While this is false, a sender waits to hear that its message was taken.
        self.confirms = True
        self._controller = None

    def start(self):
        self._controller = Controller(
            self, hostname="127.0.0.1", port=self.port, ready_timeout=PATIENCE
        )
        self._controller.start()

    def stop(self):
        if self._controller:
            self._controller.stop()

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        if address.startswith("nobody@"):
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        self.received.append((envelope.rcpt_tos, message))
        while not self.confirms:
            await asyncio.sleep(0.05)
        return "250 OK"
