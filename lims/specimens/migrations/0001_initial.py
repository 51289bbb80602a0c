import django.db.models.deletion
import django.db.models.functions.text
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('core', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Specimen',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(max_length=40, unique=True, verbose_name='number')),
                ('serial', models.CharField(db_index=True, max_length=60, verbose_name='serial number')),
                ('received_on', models.DateField(verbose_name='received on')),
                ('condition', models.CharField(max_length=240, verbose_name='condition on receipt')),
                ('order_reference', models.CharField(blank=True, max_length=60, verbose_name='order reference')),
                ('accessories', models.TextField(blank=True, help_text='For the packing list: one item a line, as “2 × flange gasket”.', max_length=2000, verbose_name='packed with the valve')),
                ('declared', models.JSONField(blank=True, default=dict)),
                ('may_lack_plan', models.BooleanField(default=True, editable=False)),
                ('may_lack_material_report', models.BooleanField(default=True, editable=False)),
                ('laboratory', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.organisation')),
                ('received_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='SuppliedReport',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('kind', models.CharField(choices=[('material', 'Material report'), ('ndt', 'Non-destructive testing report')], max_length=20)),
                ('part', models.CharField(max_length=80, verbose_name='pressure part')),
                ('reference', models.CharField(max_length=80, verbose_name='report number')),
                ('issuer', models.CharField(blank=True, max_length=120, verbose_name='issued by')),
                ('grade', models.CharField(blank=True, max_length=60, verbose_name='grade')),
                ('heat', models.CharField(blank=True, max_length=60, verbose_name='heat number')),
                ('composition', models.CharField(blank=True, max_length=400, verbose_name='chemical composition')),
                ('properties', models.CharField(blank=True, max_length=400, verbose_name='mechanical properties')),
                ('technique', models.CharField(blank=True, max_length=120, verbose_name='technique')),
                ('findings', models.CharField(blank=True, max_length=400, verbose_name='findings')),
                ('acceptable', models.BooleanField(blank=True, null=True, verbose_name='the report accepts the part')),
                ('added_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('file', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile')),
                ('replaces', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='replacement', to='specimens.suppliedreport')),
                ('specimen', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='reports', to='specimens.specimen')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='ValveType',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('control', 'Control valve'), ('safety', 'Safety valve')], default='control', max_length=20)),
                ('model', models.CharField(max_length=60, verbose_name='model')),
                ('name', models.CharField(blank=True, max_length=120, verbose_name='product name')),
                ('name_zh', models.CharField(blank=True, max_length=120, verbose_name='product name in Chinese')),
                ('declared', models.JSONField(blank=True, default=dict)),
                ('laboratory', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.organisation', verbose_name='laboratory')),
                ('manufacturer', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.organisation', verbose_name='manufacturer')),
            ],
            options={
                'ordering': ['model', 'id'],
            },
        ),
        migrations.AddField(
            model_name='specimen',
            name='valve_type',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='specimens', to='specimens.valvetype', verbose_name='valve type'),
        ),
        migrations.CreateModel(
            name='Manual',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('added_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('file', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile')),
                ('valve_type', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='manuals', to='specimens.valvetype')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.AddConstraint(
            model_name='valvetype',
            constraint=models.UniqueConstraint(models.F('laboratory'), models.F('manufacturer'), django.db.models.functions.text.Lower('model'), name='one_type_a_model', violation_error_message='This manufacturer already has a type with this model.'),
        ),
        migrations.AddIndex(
            model_name='specimen',
            index=models.Index(condition=models.Q(('may_lack_plan', True)), fields=['laboratory'], name='valves_to_plan'),
        ),
        migrations.AddIndex(
            model_name='specimen',
            index=models.Index(condition=models.Q(('may_lack_material_report', True)), fields=['valve_type'], name='valves_to_report_on'),
        ),
        migrations.AddConstraint(
            model_name='specimen',
            constraint=models.UniqueConstraint(models.F('valve_type'), django.db.models.functions.text.Lower('serial'), name='one_valve_a_serial', violation_error_message='A valve of this type with this serial number is already here.'),
        ),
    ]
