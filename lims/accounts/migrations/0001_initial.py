import django.contrib.auth.validators
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import lims.accounts.models
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('core', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Organisation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('laboratory', 'Laboratory'), ('body', 'Certification body'), ('manufacturer', 'Manufacturer')], max_length=20, verbose_name='kind')),
                ('name', models.CharField(max_length=120, verbose_name='name')),
                ('name_zh', models.CharField(blank=True, max_length=120, verbose_name='name in Chinese')),
                ('address', models.CharField(blank=True, max_length=240, verbose_name='address')),
                ('address_zh', models.CharField(blank=True, max_length=240, verbose_name='address in Chinese')),
                ('time_zone', models.CharField(default='UTC', max_length=60, validators=[lims.accounts.models._known_zone], verbose_name='time zone')),
                ('requires_second_factor', models.BooleanField(default=False, help_text='Its people must set up an authenticator app before they can do anything else.', verbose_name='require a second factor')),
                ('code', models.CharField(blank=True, help_text='It starts every number that the laboratory gives out, and cannot be changed.', max_length=8, validators=[django.core.validators.RegexValidator('^[A-Z][A-Z0-9]+\\Z', 'Use 2 to 8 capitals or digits, such as NVL.')], verbose_name='code')),
                ('plate_width', models.PositiveSmallIntegerField(default=100, validators=[django.core.validators.MinValueValidator(20), django.core.validators.MaxValueValidator(280)], verbose_name='nameplate width (mm)')),
                ('plate_height', models.PositiveSmallIntegerField(default=60, validators=[django.core.validators.MinValueValidator(20), django.core.validators.MaxValueValidator(280)], verbose_name='nameplate height (mm)')),
                ('public_address', models.CharField(blank=True, max_length=100)),
                ('document_languages', models.CharField(choices=[('zh en', 'Chinese and English'), ('zh fr', 'Chinese and French'), ('en zh', 'English and Chinese'), ('en fr', 'English and French'), ('fr zh', 'French and Chinese'), ('fr en', 'French and English'), ('zh', 'Chinese'), ('en', 'English'), ('fr', 'French')], default='zh en', max_length=5, verbose_name='languages of documents')),
                ('fictional', models.BooleanField(default=False)),
                ('logo', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile')),
                ('partners', models.ManyToManyField(blank=True, related_name='laboratories', to='accounts.organisation')),
            ],
            options={
                'ordering': ['name', 'id'],
            },
        ),
        migrations.CreateModel(
            name='User',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('password', models.CharField(max_length=128, verbose_name='password')),
                ('last_login', models.DateTimeField(blank=True, null=True, verbose_name='last login')),
                ('username', models.CharField(max_length=150, unique=True, validators=[django.contrib.auth.validators.UnicodeUsernameValidator()], verbose_name='user name')),
                ('full_name', models.CharField(help_text='As documents print it.', max_length=120, verbose_name='full name')),
                ('email', models.EmailField(blank=True, max_length=254, verbose_name='email')),
                ('roles', models.JSONField(default=list, verbose_name='roles')),
                ('is_active', models.BooleanField(default=True, verbose_name='may sign in')),
                ('language', models.CharField(blank=True, choices=[('', "The browser's"), ('en', 'English'), ('zh-hans', '简体中文'), ('fr', 'Français')], max_length=10, verbose_name='language')),
                ('browser_language', models.CharField(default='en', max_length=10)),
                ('units', models.CharField(choices=[('metric', 'Metric'), ('us', 'US customary')], default='metric', max_length=10, verbose_name='units')),
                ('totp_key', models.TextField(blank=True)),
                ('totp_step', models.PositiveBigIntegerField(default=0)),
                ('recovery_hashes', models.JSONField(blank=True, default=list)),
                ('openid_identity', models.CharField(blank=True, max_length=64)),
                ('organisation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='people', to='accounts.organisation')),
            ],
            options={
                'ordering': ['full_name', 'id'],
            },
        ),
        migrations.CreateModel(
            name='Token',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=80, verbose_name='what it is for')),
                ('sha256', models.CharField(max_length=64, unique=True)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('expires_at', models.DateTimeField(default=lims.accounts.models.token_expiry)),
                ('revoked_at', models.DateTimeField(blank=True, null=True)),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='tokens', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.AddConstraint(
            model_name='organisation',
            constraint=models.UniqueConstraint(models.F('code'), condition=models.Q(('code', ''), _negated=True), name='one_laboratory_a_code', violation_error_message='Another laboratory has this code.'),
        ),
        migrations.AddConstraint(
            model_name='user',
            constraint=models.UniqueConstraint(django.db.models.functions.text.Lower('username'), name='user_names_differ_by_more_than_case', violation_error_message='Someone has this user name.'),
        ),
    ]
