set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-mutated-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on mutated'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.092267e+04:1.572864e+06]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05, '1M' 1.0485760000e+06)
set logscale y
set yrange [1.721700e+02:4.319084e+02]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02)
$s0 << END
16384 287.939 287.939 287.939
32768 287.905 287.905 287.905
65536 266.829 266.829 266.829
131072 264.085 264.085 264.085
262144 264.734 264.734 264.734
524288 259.504 259.504 259.504
1048576 258.255 258.255 258.255
END
$g0 << END
16384 264.734 264.734 264.734
32768 264.734 264.734 264.734
65536 264.734 264.734 264.734
131072 264.734 264.734 264.734
262144 264.734 264.734 264.734
524288 264.734 264.734 264.734
1048576 264.734 264.734 264.734
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'keyed, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#332288' notitle
