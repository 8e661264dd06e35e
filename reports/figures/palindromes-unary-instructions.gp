set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'palindromes-unary-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'palindromes on one repeated symbol'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.706667e+02:3.932160e+05]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05)
set logscale y
set yrange [7.369661e+02:1.861717e+03]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03)
$s0 << END
256 1241.14 1241.14 1241.14
512 1165.78 1165.78 1165.78
1024 1123.84 1123.84 1123.84
2048 1105.45 1105.45 1105.45
4096 1123.47 1123.47 1123.47
8192 1163.04 1163.04 1163.04
16384 1184 1184 1184
32768 1194.05 1194.05 1194.05
65536 1199.11 1199.11 1199.11
131072 1201.81 1201.81 1201.81
262144 1203.11 1203.11 1203.11
END
$g0 << END
256 1194.05 1194.05 1194.05
512 1194.05 1194.05 1194.05
1024 1194.05 1194.05 1194.05
2048 1194.05 1194.05 1194.05
4096 1194.05 1194.05 1194.05
8192 1194.05 1194.05 1194.05
16384 1194.05 1194.05 1194.05
32768 1194.05 1194.05 1194.05
65536 1194.05 1194.05 1194.05
131072 1194.05 1194.05 1194.05
262144 1194.05 1194.05 1194.05
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'auto, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#332288' notitle
