set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-periodic-256--instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on periodic(256)'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.706667e+02:3.932160e+05]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05)
set logscale y
set yrange [3.666250e+02:2.074210e+03]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03)
$s0 << END
256 549.938 549.938 549.938
512 1382.81 1382.81 1382.81
1024 1287.31 1287.31 1287.31
2048 1229.86 1229.86 1229.86
4096 1190.19 1190.19 1190.19
8192 1176.06 1176.06 1176.06
16384 1157.06 1157.06 1157.06
32768 1161.93 1161.93 1161.93
65536 1159.23 1159.23 1159.23
131072 1157.57 1157.57 1157.57
262144 1152.6 1152.6 1152.6
END
$g0 << END
256 1161.93 1161.93 1161.93
512 1161.93 1161.93 1161.93
1024 1161.93 1161.93 1161.93
2048 1161.93 1161.93 1161.93
4096 1161.93 1161.93 1161.93
8192 1161.93 1161.93 1161.93
16384 1161.93 1161.93 1161.93
32768 1161.93 1161.93 1161.93
65536 1161.93 1161.93 1161.93
131072 1161.93 1161.93 1161.93
262144 1161.93 1161.93 1161.93
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
