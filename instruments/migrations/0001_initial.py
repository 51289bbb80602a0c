import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('core', '0001_initial'),
        ('jobs', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='CalendarFeed',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('sha256', models.CharField(max_length=64, unique=True)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('user', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='calendar_feed', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Calibration',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('range_low', models.FloatField(verbose_name='range from')),
                ('range_high', models.FloatField(verbose_name='range to')),
                ('unit', models.CharField(max_length=20, verbose_name='unit')),
                ('error_of_reading', models.FloatField(default=0, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(100)], verbose_name='error, % of reading')),
                ('error_of_scale', models.FloatField(default=0, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(100)], verbose_name='error, % of full scale')),
                ('error_absolute', models.FloatField(default=0, validators=[django.core.validators.MinValueValidator(0)], verbose_name='error, in its unit')),
                ('resolution', models.FloatField(default=0, help_text='One step, in its unit.', validators=[django.core.validators.MinValueValidator(0)], verbose_name='resolution')),
                ('drift', models.FloatField(default=0, help_text='Between calibrations, in its unit. Its history counts instead where that shows more.', validators=[django.core.validators.MinValueValidator(0)], verbose_name='drift')),
                ('note', models.TextField(blank=True, max_length=2000, verbose_name='note')),
                ('first_entered_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('calibrated_on', models.DateField(verbose_name='calibrated on')),
                ('valid_until', models.DateField(verbose_name='last valid day')),
                ('provider', models.CharField(max_length=120, verbose_name='calibrated by')),
                ('certificate', models.CharField(max_length=80, verbose_name='certificate number')),
                ('as_found', models.JSONField(blank=True, default=list, verbose_name='points as found')),
                ('as_left', models.JSONField(blank=True, default=list, verbose_name='points as left')),
                ('added_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('file', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile')),
                ('replaces', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='replacement', to='instruments.calibration')),
            ],
            options={
                'ordering': ['-calibrated_on', '-id'],
            },
        ),
        migrations.CreateModel(
            name='CalibrationVoiding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('reason', models.TextField()),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('calibration', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='voiding', to='instruments.calibration')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Event',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('range_low', models.FloatField(verbose_name='range from')),
                ('range_high', models.FloatField(verbose_name='range to')),
                ('unit', models.CharField(max_length=20, verbose_name='unit')),
                ('error_of_reading', models.FloatField(default=0, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(100)], verbose_name='error, % of reading')),
                ('error_of_scale', models.FloatField(default=0, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(100)], verbose_name='error, % of full scale')),
                ('error_absolute', models.FloatField(default=0, validators=[django.core.validators.MinValueValidator(0)], verbose_name='error, in its unit')),
                ('resolution', models.FloatField(default=0, help_text='One step, in its unit.', validators=[django.core.validators.MinValueValidator(0)], verbose_name='resolution')),
                ('drift', models.FloatField(default=0, help_text='Between calibrations, in its unit. Its history counts instead where that shows more.', validators=[django.core.validators.MinValueValidator(0)], verbose_name='drift')),
                ('note', models.TextField(blank=True, max_length=2000, verbose_name='note')),
                ('first_entered_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('kind', models.CharField(choices=[('check', 'Intermediate check'), ('repair', 'Repair'), ('withdrawal', 'Withdrawal from service'), ('return', 'Return to service'), ('out-of-tolerance', 'Declared out of tolerance')], max_length=20, verbose_name='kind')),
                ('day', models.DateField(verbose_name='day')),
                ('as_found', models.JSONField(blank=True, default=list, verbose_name='points')),
                ('passed', models.BooleanField(blank=True, null=True, verbose_name='passed')),
                ('added_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('file', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile')),
                ('replaces', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='replacement', to='instruments.event')),
            ],
            options={
                'ordering': ['-day', '-id'],
            },
        ),
        migrations.CreateModel(
            name='EventVoiding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('reason', models.TextField()),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('event', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='voiding', to='instruments.event')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Instrument',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('range_low', models.FloatField(verbose_name='range from')),
                ('range_high', models.FloatField(verbose_name='range to')),
                ('unit', models.CharField(max_length=20, verbose_name='unit')),
                ('error_of_reading', models.FloatField(default=0, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(100)], verbose_name='error, % of reading')),
                ('error_of_scale', models.FloatField(default=0, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(100)], verbose_name='error, % of full scale')),
                ('error_absolute', models.FloatField(default=0, validators=[django.core.validators.MinValueValidator(0)], verbose_name='error, in its unit')),
                ('resolution', models.FloatField(default=0, help_text='One step, in its unit.', validators=[django.core.validators.MinValueValidator(0)], verbose_name='resolution')),
                ('drift', models.FloatField(default=0, help_text='Between calibrations, in its unit. Its history counts instead where that shows more.', validators=[django.core.validators.MinValueValidator(0)], verbose_name='drift')),
                ('tag', models.CharField(help_text='As on its label, such as PT-01.', max_length=30, verbose_name='tag')),
                ('name', models.CharField(max_length=120, verbose_name='name')),
                ('measures', models.CharField(choices=[('pressure', 'Pressure'), ('flow', 'Flow'), ('temperature', 'Temperature'), ('length', 'Length or travel'), ('angle', 'Angle'), ('signal', 'Electrical signal'), ('time', 'Time'), ('volume', 'Volume'), ('force', 'Force'), ('sound', 'Sound level'), ('other', 'Other')], max_length=20, verbose_name='measures')),
                ('maker', models.CharField(blank=True, max_length=80, verbose_name='maker')),
                ('model', models.CharField(blank=True, max_length=80, verbose_name='model')),
                ('serial', models.CharField(blank=True, max_length=80, verbose_name='serial number')),
                ('firmware', models.CharField(blank=True, max_length=40, verbose_name='firmware')),
                ('location', models.CharField(blank=True, max_length=120, verbose_name='location')),
                ('retired_on', models.DateField(blank=True, null=True, verbose_name='retired for good from')),
                ('laboratory', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.organisation')),
            ],
            options={
                'ordering': ['tag', 'id'],
            },
        ),
        migrations.AddField(
            model_name='event',
            name='instrument',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='events', to='instruments.instrument'),
        ),
        migrations.AddField(
            model_name='calibration',
            name='instrument',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='calibrations', to='instruments.instrument'),
        ),
        migrations.CreateModel(
            name='OutOfTolerance',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('found_on', models.DateField(verbose_name='found on')),
                ('last_good_on', models.DateField(blank=True, null=True, verbose_name='last good calibration or check')),
                ('as_found', models.JSONField(blank=True, default=list, verbose_name='points as found')),
                ('unit', models.CharField(max_length=20, verbose_name='unit')),
                ('calibration', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='finding', to='instruments.calibration')),
                ('event', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='finding', to='instruments.event')),
                ('instrument', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='findings', to='instruments.instrument')),
            ],
            options={
                'verbose_name': 'out-of-tolerance finding',
                'ordering': ['-found_on', '-id'],
            },
        ),
        migrations.CreateModel(
            name='Reminder',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('overdue', models.BooleanField()),
                ('sent_at', models.DateTimeField(blank=True, null=True)),
                ('calibration', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='instruments.calibration')),
                ('job', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='jobs.job')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.AddConstraint(
            model_name='instrument',
            constraint=models.UniqueConstraint(models.F('laboratory'), django.db.models.functions.text.Lower('tag'), name='one_instrument_a_tag', violation_error_message='Another instrument has this tag.'),
        ),
        migrations.AddConstraint(
            model_name='outoftolerance',
            constraint=models.CheckConstraint(condition=models.Q(('calibration', None), ('event', None), _connector='XOR'), name='a_finding_has_one_source'),
        ),
        migrations.AddConstraint(
            model_name='reminder',
            constraint=models.UniqueConstraint(models.F('calibration'), models.F('user'), models.F('overdue'), name='one_reminder_each'),
        ),
    ]
