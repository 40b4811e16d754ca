from django.urls import path

from emfreg.desk.views import calendar, search, subscriptions

app_name = "desk"
urlpatterns = [
    path("search/", search.Search.as_view(), name="search"),
    path("calendar/", calendar.Calendar.as_view(), name="calendar"),
    path("calendar/link/", subscriptions.FeedLink.as_view(), name="feed_link"),
    path("calendar/digest/", subscriptions.DigestSwitch.as_view(), name="digest"),
    path("calendar/feed/<slug:secret>.ics", subscriptions.calendar_feed, name="feed"),
]
