set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'mismatches-unary-queries-4-pattern-128-k-2-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Searching with mismatches on one repeated symbol' . "\n" . ' (queries=4:pattern=128:k=2)'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.706667e+02:9.830400e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [1.684515e+05:1.118275e+08]
set ytics ('100000' 1.000000e+05, '1e+06' 1.000000e+06, '1e+07' 1.000000e+07, '1e+08' 1.000000e+08)
$s0 << END
256 252677 252677 252677
512 544747 544747 544747
1024 1.12995e+06 1.12995e+06 1.12995e+06
2048 2.29545e+06 2.29545e+06 2.29545e+06
4096 4.63014e+06 4.63014e+06 4.63014e+06
8192 9.2956e+06 9.2956e+06 9.2956e+06
16384 1.86194e+07 1.86194e+07 1.86194e+07
32768 3.72579e+07 3.72579e+07 3.72579e+07
65536 7.45517e+07 7.45517e+07 7.45517e+07
END
$g0 << END
256 290929 290929 290929
512 581857 581857 581857
1024 1.16371e+06 1.16371e+06 1.16371e+06
2048 2.32743e+06 2.32743e+06 2.32743e+06
4096 4.65486e+06 4.65486e+06 4.65486e+06
8192 9.30972e+06 9.30972e+06 9.30972e+06
16384 1.86194e+07 1.86194e+07 1.86194e+07
32768 3.72389e+07 3.72389e+07 3.72389e+07
65536 7.44777e+07 7.44777e+07 7.44777e+07
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'jumps, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
