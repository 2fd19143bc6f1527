* A third-order Sallen-Key low-pass filter round one op-amp.
Vin in 0 dc 0 ac 1
R1 in a {r1}
C1 a 0 {c1}
R2 a b {r2}
C2 b out {c2}
R3 b plus {r3}
C3 plus 0 {c3}
Rload out 0 10k
Xamp plus out out opamp

* A gain of 100 dB, a gain-bandwidth product of 1 MHz, and 50 ohms at the output.
.subckt opamp plus minus out
Ggain 0 pole plus minus 1
Rpole pole 0 100k
Cpole pole 0 159.15n
Ebuffer buffer 0 pole 0 1
Rout buffer out 50
.ends
