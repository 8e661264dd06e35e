set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'docs-random-queries-64-pattern-1-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Listing documents on random input (queries=64:pattern=1)'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [2.730667e+03:3.932160e+05]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05)
set logscale y
set yrange [8.033844e+03:2.526047e+04]
set ytics ('1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03, '10000' 1.000000e+04, '20000' 2.000000e+04, '50000' 5.000000e+04)
$s0 << END
4096 12050.8 12050.8 12050.8
8192 13213.9 13213.9 13213.9
16384 14417.6 14417.6 14417.6
32768 15068.6 15068.6 15068.6
65536 15457.2 15457.2 15457.2
131072 15720.4 15720.4 15720.4
262144 16840.3 16840.3 16840.3
END
$g0 << END
4096 11592.9 11592.9 11592.9
8192 12559 12559 12559
16384 13525.1 13525.1 13525.1
32768 14491.1 14491.1 14491.1
65536 15457.2 15457.2 15457.2
131072 16423.3 16423.3 16423.3
262144 17389.4 17389.4 17389.4
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s0 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked, claimed O(log n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#0072b2' notitle
