import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('campaigns', '0001_initial'),
        ('specimens', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='OrderSheet',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reference', models.CharField(max_length=60, verbose_name='order reference')),
                ('given', models.JSONField(default=dict)),
                ('organisation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.organisation')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Sizing',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('title', models.CharField(max_length=120, verbose_name='tag or title')),
                ('duty', models.JSONField()),
                ('units', models.JSONField(blank=True, default=dict)),
                ('result', models.JSONField()),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('organisation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.organisation')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='TestRequest',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(max_length=40, unique=True)),
                ('order', models.JSONField(blank=True, default=dict)),
                ('order_reference', models.CharField(blank=True, max_length=60, verbose_name='order reference')),
                ('standard', models.CharField(max_length=40, verbose_name='standard')),
                ('kind', models.CharField(choices=[('factory', 'Factory test'), ('type', 'Type test')], max_length=20, verbose_name='kind of test')),
                ('serials', models.JSONField(default=list, verbose_name='serial numbers')),
                ('note', models.TextField(blank=True, max_length=1000, verbose_name='note to the laboratory')),
                ('sent_at', models.DateTimeField(auto_now_add=True)),
                ('state', models.CharField(choices=[('sent', 'Awaiting an answer'), ('accepted', 'Accepted'), ('declined', 'Declined'), ('withdrawn', 'Withdrawn')], default='sent', max_length=20)),
                ('reason', models.TextField(blank=True, max_length=1000)),
                ('campaign', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='campaigns.campaign')),
                ('laboratory', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.organisation')),
                ('sent_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('valve_type', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='specimens.valvetype')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
    ]
