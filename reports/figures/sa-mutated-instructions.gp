set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-mutated-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on mutated'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [1.092267e+04:1.572864e+06]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05, '1M' 1.0485760000e+06)
set logscale y
set yrange [1.721688e+02:4.318335e+02]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02)
$s0 << END
16384 287.889 287.889 287.889
32768 287.862 287.862 287.862
65536 266.801 266.801 266.801
131072 264.072 264.072 264.072
262144 264.728 264.728 264.728
524288 259.5 259.5 259.5
1048576 258.253 258.253 258.253
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'keyed'
