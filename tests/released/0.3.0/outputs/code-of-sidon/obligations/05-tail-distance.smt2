; unsat proves: the repetition code tells its payloads apart after losing 1 of its symbols
(set-logic ALL)
(declare-fun digit () Int)
(declare-fun lost () Int)
(assert
 (>= digit 0))
(assert
 (< digit 3))
(assert
 (>= lost 0))
(assert
 (<= lost 1))
(assert
 (let (($x159 (= (div (+ (* digit 2) lost) 2) digit)))
(not $x159)))
(check-sat)
