from django.urls import path

from certification.campaigns.views import campaigns, entry, lists, live, plans, procedures, receipt, runs

urlpatterns = [
    path("specimens/", lists.valve_list, name="specimens"),
    path("specimens/new/", receipt.receive, name="receive"),
    path("campaigns/", lists.campaign_list, name="campaigns"),
    path("campaigns/<int:pk>/", campaigns.campaign, name="campaign"),
    path("specimens/<int:pk>/plan/", plans.plan, name="plan"),
    path("campaigns/<int:pk>/plan/", plans.change_plan, name="change-plan"),
    path("campaigns/<int:pk>/plan-items/new/", plans.add_item, name="add-item"),
    path("campaigns/<int:pk>/cancel/", plans.cancel, name="cancel-campaign"),
    path("plan-items/<int:pk>/waive/", plans.waive_item, name="waive-item"),
    path("plan-items/<int:pk>/procedure/", plans.choose_procedure, name="choose-procedure"),
    path("campaigns/<int:pk>/specimens/<int:specimen_pk>/<str:key>/", entry.record, name="record-run"),
    path("campaigns/<int:pk>/specimens/<int:specimen_pk>/<str:key>/check/", live.check, name="check-entry"),
    path("campaigns/<int:pk>/combined/<str:name>/<int:position>.svg", campaigns.plot, name="combined-plot"),
    path("campaigns/<int:pk>/combined/<str:name>.<str:extension>", campaigns.export, name="combined-export"),
    path("campaigns/<int:pk>/sheets/<str:key>.<str:extension>", entry.sheet, name="test-sheet"),
    path("runs/<int:pk>/", runs.run, name="run"),
    path("runs/<int:pk>/correct/", entry.correct, name="correct-run"),
    path("runs/<int:pk>/void/", runs.void, name="void-run"),
    path("runs/<int:pk>/justify/", runs.justify, name="justify"),
    path("runs/<int:pk>/attach/", runs.attach, name="attach"),
    path("runs/<int:pk>/retry/", runs.retry, name="retry-run"),
    path("runs/<int:pk>/original/", runs.original, name="original"),
    path("results/<int:pk>/plots/<int:position>.svg", runs.plot, name="plot"),
    path("attachments/<int:pk>/file/", runs.attachment_file, name="attachment-file"),
    path("procedures/", procedures.procedure_list, name="procedures"),
    path("procedures/new/<str:method>/", procedures.add_procedure, name="add-procedure"),
    path("procedures/<int:pk>/", procedures.procedure, name="procedure"),
    path("procedures/<int:pk>/retire/", procedures.retire, name="retire-procedure"),
]
