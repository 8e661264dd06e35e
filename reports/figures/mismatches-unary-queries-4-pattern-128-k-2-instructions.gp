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
set xrange [1.365333e+03:9.830400e+04]
set xtics ('1' 1.0000000000e+00, '2' 2.0000000000e+00, '4' 4.0000000000e+00, '8' 8.0000000000e+00, '16' 1.6000000000e+01, '32' 3.2000000000e+01, '64' 6.4000000000e+01, '128' 1.2800000000e+02, '256' 2.5600000000e+02, '512' 5.1200000000e+02, '1K' 1.0240000000e+03, '2K' 2.0480000000e+03, '4K' 4.0960000000e+03, '8K' 8.1920000000e+03, '16K' 1.6384000000e+04, '32K' 3.2768000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [1.463116e+06:1.069385e+08]
set ytics ('1e+06' 1.000000e+06, '2e+06' 2.000000e+06, '5e+06' 5.000000e+06, '1e+07' 1.000000e+07, '2e+07' 2.000000e+07, '5e+07' 5.000000e+07, '1e+08' 1.000000e+08, '2e+08' 2.000000e+08)
$s0 << END
2048 2.19467e+06 2.19467e+06 2.19467e+06
4096 4.42597e+06 4.42597e+06 4.42597e+06
8192 8.88841e+06 8.88841e+06 8.88841e+06
16384 1.78076e+07 1.78076e+07 1.78076e+07
32768 3.56311e+07 3.56311e+07 3.56311e+07
65536 7.12923e+07 7.12923e+07 7.12923e+07
END
$g0 << END
2048 2.22695e+06 2.22695e+06 2.22695e+06
4096 4.45389e+06 4.45389e+06 4.45389e+06
8192 8.90778e+06 8.90778e+06 8.90778e+06
16384 1.78156e+07 1.78156e+07 1.78156e+07
32768 3.56311e+07 3.56311e+07 3.56311e+07
65536 7.12623e+07 7.12623e+07 7.12623e+07
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'jumps, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
