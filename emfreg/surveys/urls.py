from django.urls import path

from emfreg.surveys.views import files, instruments, protocols, readings, surveys

app_name = "surveys"
urlpatterns = [
    path("tests/", surveys.SurveyList.as_view(), name="list"),
    path("tests/schedule/", surveys.Schedule.as_view(), name="schedule"),
    path("tests/<int:pk>/", surveys.SurveyDetail.as_view(), name="detail"),
    path("tests/<int:pk>/move/", surveys.Move.as_view(), name="move"),
    path("tests/<int:pk>/cancel/", surveys.Cancel.as_view(), name="cancel"),
    path("tests/<int:pk>/told/", surveys.Told.as_view(), name="told"),
    path("protocols/", protocols.ProtocolList.as_view(), name="protocols"),
    path("protocols/add/", protocols.ProtocolAdd.as_view(), name="add_protocol"),
    path("protocols/add/outside/", protocols.OutsideProtocolAdd.as_view(), name="add_outside"),
    path("protocols/<int:pk>/", protocols.ProtocolDetail.as_view(), name="protocol"),
    path("protocols/<int:pk>/edit/", protocols.ProtocolEdit.as_view(), name="edit_protocol"),
    path("protocols/<int:pk>/issue/", protocols.Issue.as_view(), name="issue"),
    path("protocols/<int:pk>/discard/", protocols.Discard.as_view(), name="discard"),
    path("protocols/<int:pk>/correct/", protocols.Correct.as_view(), name="correct"),
    path("protocols/<int:pk>/withdraw/", protocols.Withdraw.as_view(), name="withdraw"),
    path("protocols/<int:pk>/readings/", readings.AddReadings.as_view(), name="add_readings"),
    path("protocols/<int:pk>/upload/", files.Upload.as_view(), name="upload"),
    path("protocols/readings/<int:pk>/", readings.ChangeReading.as_view(), name="change_reading"),
    path(
        "protocols/readings/<int:pk>/remove/",
        readings.RemoveReading.as_view(),
        name="remove_reading",
    ),
    path("protocols/files/<int:pk>/", files.FileDetail.as_view(), name="file"),
    path("protocols/files/<int:pk>/set-up/", files.SetUpFile.as_view(), name="set_up_file"),
    path("protocols/files/<int:pk>/take/", files.TakeReadings.as_view(), name="take_readings"),
    path("protocols/files/<int:pk>/remove/", files.RemoveFile.as_view(), name="remove_file"),
    path("protocols/instruments/", instruments.InstrumentList.as_view(), name="instruments"),
    path("protocols/instruments/add/", instruments.InstrumentAdd.as_view(), name="add_instrument"),
    path(
        "protocols/instruments/<int:pk>/", instruments.InstrumentDetail.as_view(), name="instrument"
    ),
    path(
        "protocols/instruments/<int:pk>/edit/",
        instruments.InstrumentEdit.as_view(),
        name="edit_instrument",
    ),
    path(
        "protocols/instruments/<int:pk>/calibrate/",
        instruments.Calibrate.as_view(),
        name="calibrate",
    ),
]
