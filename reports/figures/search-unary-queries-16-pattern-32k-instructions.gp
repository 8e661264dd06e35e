set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'search-unary-queries-16-pattern-32k-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Searching on one repeated symbol (queries=16:' . "\n" . 'pattern=32K)'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [4.369067e+04:1.572864e+06]
set xtics ('1' 1.0000000000e+00, '2' 2.0000000000e+00, '4' 4.0000000000e+00, '8' 8.0000000000e+00, '16' 1.6000000000e+01, '32' 3.2000000000e+01, '64' 6.4000000000e+01, '128' 1.2800000000e+02, '256' 2.5600000000e+02, '512' 5.1200000000e+02, '1K' 1.0240000000e+03, '2K' 2.0480000000e+03, '4K' 4.0960000000e+03, '8K' 8.1920000000e+03, '16K' 1.6384000000e+04, '32K' 3.2768000000e+04, '64K' 6.5536000000e+04, '128K' 1.3107200000e+05, '256K' 2.6214400000e+05, '512K' 5.2428800000e+05, '1M' 1.0485760000e+06)
set logscale y
set yrange [4.455300e+04:1.005682e+05]
set ytics ('10000' 1.000000e+04, '20000' 2.000000e+04, '50000' 5.000000e+04, '100000' 1.000000e+05, '200000' 2.000000e+05)
$s0 << END
65536 66829.5 66829.5 66829.5
131072 66883.5 66883.5 66883.5
262144 66937.5 66937.5 66937.5
524288 66991.5 66991.5 66991.5
1048576 67045.5 67045.5 67045.5
END
$g0 << END
65536 66991.5 66991.5 66991.5
131072 66991.5 66991.5 66991.5
262144 66991.5 66991.5 66991.5
524288 66991.5 66991.5 66991.5
1048576 66991.5 66991.5 66991.5
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s0 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'llcp, claimed O(1)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#009e73' notitle
