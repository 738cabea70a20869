kith_add_test(planar)
