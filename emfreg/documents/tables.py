from emfreg.core.tables import CancelColumn, Column, Table


class AttachmentTable(Table):
    name = Column(linkify=lambda record: record.download_url)
    purpose = Column()
    description = Column()
    cancel = CancelColumn()
