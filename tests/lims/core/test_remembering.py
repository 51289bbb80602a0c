from lims.core.remembering import only_reading, remembered


def test_an_answer_is_remembered_only_inside_one_reading():
    stock = {"seats": 1, "plugs": 5}
    look = remembered(stock.get)
    with only_reading():
        look("seats")
        stock["seats"] = 2
        assert (look("seats"), look("plugs")) == (1, 5)
    assert look("seats") == 2
    stock["seats"] = 3
    with only_reading():
        assert look("seats") == 3
