"""The demo's firms and their people."""

import datetime
from dataclasses import dataclass

from certification.approvals.signatures import Signature, sign
from certification.demo.accounts import PASSWORD
from lims.accounts.models import Kind, Organisation, Role, User
from lims.accounts.organisations import add_partner, found_laboratory
from lims.accounts.people import add_person, set_password


@dataclass(frozen=True, kw_only=True)
class Staff:
    technician: User
    reviewer: User
    manager: User
    certifier: User
    maker: User
    other_maker: User

    def days_ago(self, days: int) -> datetime.date:
        return self.manager.organisation.today() - datetime.timedelta(days)


def signed(person: User) -> Signature:
    return sign(person, PASSWORD)


def found_firms() -> Staff:
    laboratory = Organisation(
        **_firm("Clearwater Valve Laboratory", "清泉阀门检测实验室", 1),
        code="DEMO",
        time_zone="Asia/Shanghai",
        fictional=True,
    )
    manager = found_laboratory(laboratory, User(username="manager", full_name="Wang Fang 王芳"), PASSWORD)
    body = add_partner(manager, kind=Kind.BODY, **_firm("Plumb Line Certification", "准绳认证中心", 20))
    maker = add_partner(manager, kind=Kind.MANUFACTURER, **_firm("Red Crane Valves", "丹鹤阀门厂", 300))
    other = add_partner(manager, kind=Kind.MANUFACTURER, **_firm("Stone Bridge Controls", "石桥自控厂", 450))

    def join(firm: Organisation, username: str, full_name: str, role: Role) -> User:
        person = add_person(firm, manager, username=username, full_name=full_name, roles=[role.value])
        set_password(person, PASSWORD)
        return person

    return Staff(
        technician=join(laboratory, "technician", "Li Wei 李伟", Role.TECHNICIAN),
        reviewer=join(laboratory, "reviewer", "Zhang Min 张敏", Role.REVIEWER),
        manager=manager,
        certifier=join(body, "certifier", "Chen Jing 陈静", Role.CERTIFIER),
        maker=join(maker, "maker", "Liu Yang 刘洋", Role.MANUFACTURER),
        other_maker=join(other, "other-maker", "Zhao Lei 赵磊", Role.MANUFACTURER),
    )


def _firm(name: str, name_zh: str, house: int) -> dict[str, str]:
    return {
        "name": f"{name} (fictional)",
        "name_zh": f"{name_zh}（虚构）",
        "address": f"{house} Example Road, Shanghai",
        "address_zh": f"上海市示例路 {house} 号",
    }
