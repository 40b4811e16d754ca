from emfreg.core.tables import Column, StatusColumn, Table


class NoticeTable(Table):
    subject = Column(linkify=True)
    recipient = Column()
    entered_at = Column()
    status = StatusColumn()
