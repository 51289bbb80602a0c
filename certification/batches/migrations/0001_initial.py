import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('campaigns', '0001_initial'),
        ('core', '0001_initial'),
        ('jobs', '0001_initial'),
        ('specimens', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Batch',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(max_length=40, unique=True)),
                ('order_reference', models.CharField(blank=True, max_length=60, verbose_name='order reference')),
                ('standard', models.CharField(max_length=30)),
                ('valve_count', models.PositiveIntegerField()),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('body', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.organisation')),
                ('laboratory', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.organisation')),
                ('valve_type', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='specimens.valvetype')),
            ],
            options={
                'verbose_name_plural': 'batches',
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Member',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('serial', models.CharField(max_length=60)),
                ('batch', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='members', to='batches.batch')),
                ('campaign', models.OneToOneField(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='membership', to='campaigns.campaign')),
                ('specimen', models.OneToOneField(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='membership', to='specimens.specimen')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Task',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('register', 'Register the valves'), ('upload', 'Upload the workbook'), ('report', 'Add a report'), ('update-plan', 'Update the plans'), ('waive', 'Waive an item'), ('add-item', 'Add an item'), ('choose-procedure', 'Choose a procedure'), ('justify', 'Explain deviations'), ('cancel', 'Cancel campaigns'), ('submit-plan', 'Send the plans to the body'), ('approve-plan', 'Approve the plans'), ('return-plan', 'Return the plans'), ('submit-results', 'Send for review'), ('approve-review', 'Approve the review'), ('return-review', 'Return from review'), ('approve-results', 'Approve the results'), ('return-results', 'Return the results'), ('issue', 'Issue all documents')], max_length=20)),
                ('state', models.CharField(choices=[('checking', 'Checking'), ('working', 'Working'), ('done', 'Done'), ('refused', 'Refused')], default='working', max_length=10)),
                ('given', models.JSONField(default=dict)),
                ('faults', models.JSONField(default=list)),
                ('valves_a_job', models.PositiveSmallIntegerField(default=10)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('batch', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='tasks', to='batches.batch')),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('file', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Piece',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('is_done', models.BooleanField(default=False)),
                ('is_held', models.BooleanField(default=False)),
                ('runs_recorded', models.PositiveSmallIntegerField(default=0)),
                ('reasons', models.JSONField(default=list)),
                ('given', models.JSONField(default=dict)),
                ('job', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='jobs.job')),
                ('member', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='pieces', to='batches.member')),
                ('task', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='pieces', to='batches.task')),
            ],
            options={
                'ordering': ['id'],
                'indexes': [models.Index(fields=['task', 'is_done', 'job'], name='batches_pie_task_id_2e4e4b_idx')],
            },
        ),
    ]
