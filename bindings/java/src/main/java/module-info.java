/** Exact closest-point and dominance problems in any dimension. */
module kith {
  exports kith;
}
