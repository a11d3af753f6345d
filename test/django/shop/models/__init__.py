from .orders import *
from .stats import Stat
