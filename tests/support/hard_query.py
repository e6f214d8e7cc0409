"""A true identity of 96-bit products, which neither solver proves in any time that matters."""

ENDLESS = """
(set-logic ALL)
(declare-const a (_ BitVec 96)) (declare-const b (_ BitVec 96)) (declare-const c (_ BitVec 96))
(assert (distinct (bvmul a (bvor b c))
                  (bvsub (bvadd (bvmul a b) (bvmul a c)) (bvmul a (bvand b c)))))
"""
