module trpkit

go 1.23
