set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'prefixes-fibonacci-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'prefixes on the Fibonacci word'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.365333e+03:9.830400e+04]
set xtics ('1' 1.0000000000e+00, '2' 2.0000000000e+00, '4' 4.0000000000e+00, '8' 8.0000000000e+00, '16' 1.6000000000e+01, '32' 3.2000000000e+01, '64' 6.4000000000e+01, '128' 1.2800000000e+02, '256' 2.5600000000e+02, '512' 5.1200000000e+02, '1K' 1.0240000000e+03, '2K' 2.0480000000e+03, '4K' 4.0960000000e+03, '8K' 8.1920000000e+03, '16K' 1.6384000000e+04, '32K' 3.2768000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [3.754753e+02:9.191169e+02]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03)
$s0 << END
2048 612.745 612.745 612.745
4096 584.093 584.093 584.093
8192 584.325 584.325 584.325
16384 568.154 568.154 568.154
32768 577.027 577.027 577.027
65536 563.213 563.213 563.213
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'auto'
