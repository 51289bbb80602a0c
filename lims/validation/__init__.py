"""Reference cases that show an installed copy to calculate and judge as the standards say."""
