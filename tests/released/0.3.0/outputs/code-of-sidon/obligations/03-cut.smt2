; unsat proves: wherever the message ends, two different heads differ in a way that the digest sees
(set-logic ALL)
(declare-fun before_1 () Int)
(declare-fun before_2 () Int)
(declare-fun own_1 () Int)
(declare-fun own_2 () Int)
(declare-fun extra () Int)
(declare-fun first () Int)
(declare-fun last () Int)
(declare-fun end () Int)
(assert
 (>= before_1 0))
(assert
 (>= before_2 0))
(assert
 (>= own_1 0))
(assert
 (>= own_2 0))
(assert
 (>= extra 0))
(assert
 (let ((?x217 (+ before_1 own_1)))
 (<= ?x217 1)))
(assert
 (let ((?x141 (+ before_2 own_2)))
 (<= ?x141 1)))
(assert
 (or (= own_1 0) (= own_2 0)))
(assert
 (<= extra 1))
(assert
 (let (($x191 (and (>= first end) (>= last (- (+ first extra) 1)) (< (+ last (+ before_1 own_1)) 0) (>= (+ first (+ before_2 own_2)) 0))))
 (let (($x268 (> extra 0)))
 (=> $x268 $x191))))
(assert
 (let ((?x141 (+ before_2 own_2)))
 (let ((?x195 (+ end ?x141)))
 (let (($x196 (< ?x195 0)))
 (let ((?x217 (+ before_1 own_1)))
 (let ((?x193 (+ end ?x217)))
 (let (($x194 (< ?x193 0)))
 (let (($x268 (> extra 0)))
 (or (> (+ before_1 before_2) 0) $x268 (and (and (distinct own_1 own_2) true) (or $x194 $x196)))))))))))
(assert
 (let ((?x141 (+ before_2 own_2)))
(let ((?x195 (+ end ?x141)))
(let (($x196 (< ?x195 0)))
(let ((?x217 (+ before_1 own_1)))
(let ((?x193 (+ end ?x217)))
(let (($x194 (< ?x193 0)))
(let ((?x115 (- (- (ite $x194 ?x193 0) before_1) (- (ite $x196 ?x195 0) before_2))))
(let ((?x87 (+ before_1 (ite (> ?x115 0) ?x115 0))))
(let (($x12 (and (= ?x87 (- before_2 (ite (< ?x115 0) ?x115 0))) (> ?x87 0) (<= ?x87 1))))
(let (($x86 (and (distinct (mod (- ?x87 (- before_2 (ite (< ?x115 0) ?x115 0))) 2) 0) true)))
(let (($x146 (= extra 0)))
(let (($x10 (ite $x146 (or $x86 $x12) (and (distinct (mod extra 2) 0) true))))
(not $x10))))))))))))))
(check-sat)
