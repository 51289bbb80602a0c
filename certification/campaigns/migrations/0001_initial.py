import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('core', '0001_initial'),
        ('instruments', '0001_initial'),
        ('jobs', '0001_initial'),
        ('rigs', '0001_initial'),
        ('specimens', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Campaign',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(max_length=40, unique=True)),
                ('standard', models.CharField(max_length=30)),
                ('kind', models.CharField(choices=[('factory', 'Factory test'), ('type', 'Type test')], max_length=20, verbose_name='kind of test')),
                ('place', models.CharField(blank=True, help_text="If not the laboratory's address.", max_length=240, verbose_name='place of test')),
                ('options', models.JSONField(blank=True, default=dict)),
                ('agreed', models.JSONField(blank=True, default=dict)),
                ('agreement', models.CharField(blank=True, max_length=160, verbose_name='where the limits were agreed')),
                ('decision_rule', models.CharField(choices=[('simple', 'Simple: a value within its limit passes'), ('guarded', 'Guarded: only a value at least U inside its limit passes')], default='simple', max_length=20, verbose_name='decision rule')),
                ('rig_reason', models.CharField(blank=True, help_text='Needed if its test section deviates from the standard. Reports print it.', max_length=500, verbose_name='reason for a deviation of the rig')),
                ('subject', models.JSONField()),
                ('interpretations', models.JSONField(blank=True, default=list)),
                ('shortfalls', models.JSONField(blank=True, default=list)),
                ('chart', models.JSONField(blank=True, null=True)),
                ('state', models.CharField(choices=[('planning', 'Planning'), ('plan-submitted', 'Plan with the body'), ('testing', 'Testing'), ('in-review', 'In review'), ('results-submitted', 'Results with the body'), ('approved', 'Approved'), ('issued', 'Issued'), ('cancelled', 'Cancelled')], max_length=20)),
                ('testing_from', models.DateField(blank=True, null=True)),
                ('plan_round', models.PositiveIntegerField(default=1)),
                ('results_round', models.PositiveIntegerField(default=1)),
                ('may_lack_packing_list', models.BooleanField(default=True, editable=False)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('body', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.organisation', verbose_name='certification body')),
                ('contributors', models.ManyToManyField(related_name='+', to=settings.AUTH_USER_MODEL)),
                ('instruments', models.ManyToManyField(blank=True, related_name='campaigns', to='instruments.instrument')),
                ('laboratory', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.organisation')),
                ('line_rig', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='line_campaigns', to='rigs.rig', verbose_name='rig for the tests with reducers')),
                ('rig', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='campaigns', to='rigs.rig', verbose_name='rig')),
                ('specimens', models.ManyToManyField(related_name='campaigns', to='specimens.specimen')),
                ('valve_type', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='campaigns', to='specimens.valvetype')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Procedure',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('method', models.CharField(max_length=60, verbose_name='method')),
                ('name', models.CharField(max_length=120, verbose_name='name')),
                ('source', models.CharField(help_text='The standard or drawing, with its edition and clause. Reports cite it.', max_length=160, verbose_name='source of the criteria')),
                ('pn', models.PositiveIntegerField(blank=True, help_text='The PN number, in bar. Leave it empty if the criteria hold for every rating.', null=True, verbose_name='only for PN')),
                ('parameters', models.JSONField(default=dict)),
                ('is_example', models.BooleanField(default=False, verbose_name='an example, not for real valves')),
                ('retired', models.BooleanField(default=False)),
                ('laboratory', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.organisation')),
            ],
            options={
                'ordering': ['retired', 'name', 'id'],
            },
        ),
        migrations.CreateModel(
            name='PlanItem',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('position', models.PositiveSmallIntegerField()),
                ('key', models.CharField(max_length=80)),
                ('number', models.CharField(blank=True, max_length=10)),
                ('title', models.JSONField()),
                ('clause', models.CharField(max_length=40)),
                ('test', models.CharField(max_length=80)),
                ('method', models.CharField(max_length=60)),
                ('topic', models.CharField(blank=True, max_length=40)),
                ('parameters', models.JSONField(blank=True, default=dict)),
                ('needs', models.JSONField(blank=True, default=list)),
                ('feeds', models.JSONField(blank=True, default=dict)),
                ('sample', models.CharField(blank=True, max_length=40)),
                ('waived_by', models.CharField(default='laboratory', max_length=20)),
                ('called_for', models.TextField(blank=True, max_length=1000)),
                ('copy_of', models.CharField(blank=True, max_length=80)),
                ('demand', models.CharField(choices=[('required', 'Required'), ('exempt', 'Exempt'), ('optional', 'Optional')], max_length=20)),
                ('exemption', models.JSONField(blank=True, null=True)),
                ('added', models.BooleanField(default=False)),
                ('waiver', models.TextField(blank=True)),
                ('campaign', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='items', to='campaigns.campaign')),
                ('procedure', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='items', to='campaigns.procedure')),
            ],
            options={
                'ordering': ['position', 'id'],
            },
        ),
        migrations.CreateModel(
            name='Reduction',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('parameters', models.JSONField()),
                ('topics', models.JSONField(null=True)),
                ('sources', models.JSONField(default=dict)),
                ('job', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='jobs.job')),
                ('procedure', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='campaigns.procedure')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Result',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('verdict', models.CharField(max_length=10)),
                ('marks', models.CharField(default='', max_length=60)),
                ('record', models.JSONField()),
                ('reduction', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='result', to='campaigns.reduction')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Run',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('number', models.CharField(max_length=50, unique=True)),
                ('test', models.CharField(max_length=80)),
                ('title', models.JSONField()),
                ('method', models.CharField(max_length=60)),
                ('attempt', models.PositiveSmallIntegerField()),
                ('reason', models.TextField(blank=True, max_length=1000, verbose_name='reason')),
                ('tested_on', models.DateField(verbose_name='tested on')),
                ('ambient', models.CharField(blank=True, max_length=160, verbose_name='ambient conditions')),
                ('notes', models.TextField(blank=True, max_length=2000, verbose_name='notes')),
                ('parameters', models.JSONField(blank=True, default=dict)),
                ('observed', models.JSONField()),
                ('choices', models.JSONField(blank=True, default=dict)),
                ('campaign', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='runs', to='campaigns.campaign')),
                ('corrects', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='correction', to='campaigns.run')),
                ('entered_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('original', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile')),
                ('repeats', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='campaigns.run')),
                ('specimen', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='runs', to='specimens.specimen')),
                ('tested_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.AddField(
            model_name='reduction',
            name='run',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='reductions', to='campaigns.run'),
        ),
        migrations.CreateModel(
            name='Justification',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('reason', models.TextField(max_length=1000)),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('run', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='justifications', to='campaigns.run')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='InstrumentUse',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('column', models.CharField(max_length=40)),
                ('described', models.JSONField()),
                ('gauge', models.JSONField(default=dict)),
                ('calibration', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='uses', to='instruments.calibration')),
                ('instrument', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='uses', to='instruments.instrument')),
                ('run', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='uses', to='campaigns.run')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Attachment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('caption', models.CharField(blank=True, max_length=160, verbose_name='caption')),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('file', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile')),
                ('run', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='attachments', to='campaigns.run')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Voiding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('reason', models.TextField(max_length=1000)),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('run', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='voiding', to='campaigns.run')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.AddIndex(
            model_name='campaign',
            index=models.Index(fields=['laboratory', 'state'], name='campaigns_c_laborat_221357_idx'),
        ),
        migrations.AddIndex(
            model_name='campaign',
            index=models.Index(fields=['body', 'state'], name='campaigns_c_body_id_f7bc66_idx'),
        ),
        migrations.AddIndex(
            model_name='campaign',
            index=models.Index(condition=models.Q(('may_lack_packing_list', True)), fields=['laboratory', 'state'], name='campaigns_to_pack'),
        ),
        migrations.AddConstraint(
            model_name='planitem',
            constraint=models.UniqueConstraint(models.F('campaign'), models.F('key'), name='one_item_a_key'),
        ),
        migrations.AddConstraint(
            model_name='instrumentuse',
            constraint=models.UniqueConstraint(models.F('run'), models.F('column'), name='one_instrument_a_column'),
        ),
    ]
