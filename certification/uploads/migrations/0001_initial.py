import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('campaigns', '0001_initial'),
        ('core', '0001_initial'),
        ('jobs', '0001_initial'),
        ('specimens', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='LoggerFile',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('test', models.CharField(max_length=80)),
                ('choices', models.JSONField(blank=True, default=dict)),
                ('summary', models.JSONField(blank=True, null=True)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('campaign', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='logger_files', to='campaigns.campaign')),
                ('file', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile')),
                ('job', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='jobs.job')),
                ('specimen', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='specimens.specimen')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='LogReading',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('time_unit', models.CharField(blank=True, max_length=10)),
                ('stretches', models.JSONField()),
                ('series', models.JSONField()),
                ('log', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='readings', to='uploads.loggerfile')),
                ('run', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='log_reading', to='campaigns.run')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
    ]
