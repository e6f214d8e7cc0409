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
 (let ((?x13 (+ before_1 own_1)))
 (<= ?x13 1)))
(assert
 (let ((?x149 (+ before_2 own_2)))
 (<= ?x149 1)))
(assert
 (or (= own_1 0) (= own_2 0)))
(assert
 (<= extra 1))
(assert
 (let (($x44 (and (>= first end) (>= last (- (+ first extra) 1)) (< (+ last (+ before_1 own_1)) 0) (>= (+ first (+ before_2 own_2)) 0))))
 (let (($x154 (> extra 0)))
 (=> $x154 $x44))))
(assert
 (let ((?x149 (+ before_2 own_2)))
 (let ((?x136 (+ end ?x149)))
 (let (($x48 (< ?x136 0)))
 (let ((?x13 (+ before_1 own_1)))
 (let ((?x159 (+ end ?x13)))
 (let (($x162 (< ?x159 0)))
 (let (($x154 (> extra 0)))
 (or (> (+ before_1 before_2) 0) $x154 (and (and (distinct own_1 own_2) true) (or $x162 $x48)))))))))))
(assert
 (let ((?x149 (+ before_2 own_2)))
(let ((?x136 (+ end ?x149)))
(let (($x48 (< ?x136 0)))
(let ((?x13 (+ before_1 own_1)))
(let ((?x159 (+ end ?x13)))
(let (($x162 (< ?x159 0)))
(let ((?x80 (- (- (ite $x162 ?x159 0) before_1) (- (ite $x48 ?x136 0) before_2))))
(let ((?x103 (+ before_1 (ite (> ?x80 0) ?x80 0))))
(let (($x109 (and (= ?x103 (- before_2 (ite (< ?x80 0) ?x80 0))) (> ?x103 0) (<= ?x103 1))))
(let (($x82 (and (distinct (mod (- ?x103 (- before_2 (ite (< ?x80 0) ?x80 0))) 2) 0) true)))
(let (($x29 (= extra 0)))
(not (ite $x29 (or $x82 $x109) (and (distinct (mod extra 2) 0) true)))))))))))))))
(check-sat)
