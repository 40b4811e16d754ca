from emfreg.outbox import services
from emfreg.outbox.models import Delivery


def notify(recipient, about, subject="Oznámenie o skúške", body="Skúška bude o 9:00.", **options):
    context = {"subject": subject, "body": body}
    return services.notify(recipient, "outbox/sample", about, context, by=None, **options)


def deliver(notice, delivered_at, channel=Delivery.Channel.POST, by=None):
    delivery = Delivery(notice=notice, channel=channel, delivered_at=delivered_at)
    return services.record_delivery(delivery, by=by)
