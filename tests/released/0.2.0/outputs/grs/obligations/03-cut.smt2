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
 (let ((?x60 (+ before_1 own_1)))
 (<= ?x60 1)))
(assert
 (let ((?x121 (+ before_2 own_2)))
 (<= ?x121 1)))
(assert
 (or (= own_1 0) (= own_2 0)))
(assert
 (<= extra 1))
(assert
 (let (($x33 (and (>= first end) (>= last (- (+ first extra) 1)) (< (+ last (+ before_1 own_1)) 0) (>= (+ first (+ before_2 own_2)) 0))))
 (let (($x62 (> extra 0)))
 (=> $x62 $x33))))
(assert
 (let ((?x121 (+ before_2 own_2)))
 (let ((?x175 (+ end ?x121)))
 (let (($x176 (< ?x175 0)))
 (let ((?x60 (+ before_1 own_1)))
 (let ((?x181 (+ end ?x60)))
 (let (($x185 (< ?x181 0)))
 (let (($x62 (> extra 0)))
 (or (> (+ before_1 before_2) 0) $x62 (and (and (distinct own_1 own_2) true) (or $x185 $x176)))))))))))
(assert
 (let ((?x121 (+ before_2 own_2)))
(let ((?x175 (+ end ?x121)))
(let (($x176 (< ?x175 0)))
(let ((?x60 (+ before_1 own_1)))
(let ((?x181 (+ end ?x60)))
(let (($x185 (< ?x181 0)))
(let ((?x57 (- (- (ite $x185 ?x181 0) before_1) (- (ite $x176 ?x175 0) before_2))))
(let ((?x78 (+ before_1 before_2)))
(let ((?x167 (+ (+ ?x78 (ite (= ?x57 0) 0 1)) extra)))
(not (and (> ?x167 0) (<= ?x167 2)))))))))))))
(check-sat)
