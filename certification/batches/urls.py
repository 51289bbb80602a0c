from django.urls import path

from certification.batches.views import batches, forms, lists, previews, scan

urlpatterns = [
    path("scan/<int:pk>/", scan.scan, name="scan"),
    path("batches/", lists.batch_list, name="batches"),
    path("batches/new/", forms.register, name="register-batch"),
    path("batches/new/<int:pk>/preview/", previews.serials, name="preview-serials"),
    path("batches/<int:pk>/", batches.batch, name="batch"),
    path("batches/<int:pk>/progress/", batches.batch_progress, name="batch-progress"),
    path("batches/<int:pk>/labels/", batches.labels, name="batch-labels"),
    path("batches/<int:pk>/workbook/", batches.workbook, name="batch-workbook"),
    path("batches/<int:pk>/upload/", forms.upload, name="batch-upload"),
    path("batches/<int:pk>/upload/preview/", previews.workbook, name="preview-workbook"),
    path("batches/<int:pk>/reports/<str:kind>/", forms.report, name="batch-report"),
    path("batches/<int:pk>/steps/<str:kind>/", forms.step, name="batch-step"),
    path("batches/<int:pk>/retry/", batches.retry, name="batch-retry"),
    path("batches/<int:pk>/archive/", batches.archive, name="batch-archive"),
    path("batches/<int:pk>/plates/<int:number>.<str:extension>", batches.plates, name="batch-plates"),
    path("batches/tasks/<int:pk>/", batches.task, name="batch-task"),
    path("batches/tasks/<int:pk>/file/", batches.task_file, name="batch-task-file"),
]
