; The rules of orders.pl. `logical` gives CLIPS the same truth maintenance.
(deftemplate order (slot id) (slot customer) (slot product) (slot quantity))
(deftemplate customer (slot id) (slot region))
(deftemplate product (slot id) (slot supplier) (slot price))
(deftemplate supplier (slot id) (slot region))
(deftemplate local-sale (slot order) (slot customer) (slot amount))
(deftemplate rewarded (slot customer) (slot region))

(defrule line
  (logical (order (id ?o) (customer ?c) (product ?p) (quantity ?q)) (customer (id ?c) (region ?r))
           (product (id ?p) (supplier ?s) (price ?price)) (supplier (id ?s) (region ?r)))
  => (assert (local-sale (order ?o) (customer ?c) (amount (* ?q ?price)))))
(defrule large
  (logical (local-sale (customer ?c) (amount ?a&:(> ?a 2500))) (not (blocked ?c)))
  => (assert (valued ?c)))
(defrule again
  (logical (order (id ?a) (customer ?c) (product ?p)) (order (id ?b&:(< ?a ?b)) (customer ?c) (product ?p)))
  => (assert (loyal ?c)))
(defrule prize
  (logical (valued ?c) (loyal ?c) (customer (id ?c) (region ?r)))
  => (assert (rewarded (customer ?c) (region ?r))))

(deffunction orders ()
  (bind ?start (time))
  (loop-for-count (?s 1 200) (assert (supplier (id ?s) (region (mod ?s 5)))))
  (loop-for-count (?p 1 1000) (assert (product (id ?p) (supplier (+ (mod ?p 200) 1)) (price (+ (mod ?p 97) 1)))))
  (loop-for-count (?c 1 8000) (assert (customer (id ?c) (region (mod ?c 5)))))
  (loop-for-count (?b 1 800) (assert (blocked (* ?b 7))))
  (loop-for-count (?o 1 90000)
    (bind ?c (+ (mod (* ?o 7919) 8000) 1))
    (assert (order (id ?o) (customer ?c) (product (+ (mod (+ (* ?c 31) (mod (* ?o ?o) 23)) 1000) 1)) (quantity (+ (mod ?o 50) 1)))))
  (run)
  (printout t "measured run " (* 1000 (- (time) ?start)) crlf)
  (printout t "measured rewarded " (length$ (find-all-facts ((?f rewarded)) TRUE)) crlf))

(orders)
(exit)
