from django.urls import path

from emfreg.door.views import board, door, planning, sign

app_name = "door"
urlpatterns = [
    path("me/", door.Me.as_view(), name="me"),
    # Printed on signs: this address must never change.
    path("door/<int:pk>/", door.Door.as_view(), name="place"),
    path("inside/", board.Board.as_view(), name="board"),
    path("inside/<int:pk>/", board.CheckInDetail.as_view(), name="check_in"),
    path("inside/<int:pk>/out/", door.CheckOut.as_view(), name="check_out"),
    path("inside/<int:pk>/left-earlier/", door.LeftEarlier.as_view(), name="left_earlier"),
    path("inside/<int:pk>/settle/", board.Settle.as_view(), name="settle"),
    path("places/<int:pk>/sign.pdf", sign.Sign.as_view(), name="sign"),
    path("planner/", planning.Planner.as_view(), name="planner"),
    path("calculator/", planning.Calculator.as_view(), name="calculator"),
]
