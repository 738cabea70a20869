module example

go 1.19

require kith v0.1.0

replace kith => ../../bindings/go
