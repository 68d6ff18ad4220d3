# What the explorer may import. The library itself imports from the modules.
from .comparison import COLUMNS as COLUMNS
from .comparison import Case as Case
from .comparison import Entrant as Entrant
from .comparison import Result as Result
from .comparison import compare as compare
from .duel import Duel as Duel
from .explanation import checked_certificate as checked_certificate
from .explanation import explain_with as explain_with
from .explanation.diagnosis import Diagnosis as Diagnosis
from .explanation.diagnosis import diagnose as diagnose
from .explanation.reasons import Reason as Reason
from .explanation.reasons import Reasons as Reasons
from .explanation.reasons import Remark as Remark
from .explanation.verdict import alternative_sentence as alternative_sentence
from .explanation.verdict import play_sentence as play_sentence
from .explanation.verdict import verdict_sentences as verdict_sentences
from .plays import Strategies as Strategies
