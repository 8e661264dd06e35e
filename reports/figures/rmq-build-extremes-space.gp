set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'rmq-build-extremes-space.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Preparing for range minima on extremes'
set xlabel 'input size n'
set ylabel 'bytes per value'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.706667e+02:1.572864e+06]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05, '1M' 1.0485760000e+06)
set logscale y
set yrange [2.587636e-01:4.898438e+00]
set ytics ('0.1' 1.000000e-01, '0.2' 2.000000e-01, '0.5' 5.000000e-01, '1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01)
$s0 << END
256 3.26562 3.26562 3.26562
512 1.82031 1.82031 1.82031
1024 1.09766 1.09766 1.09766
2048 0.736328 0.736328 0.736328
4096 0.555664 0.555664 0.555664
8192 0.469238 0.469238 0.469238
16384 0.42627 0.42627 0.42627
32768 0.405151 0.405151 0.405151
65536 0.39502 0.39502 0.39502
131072 0.390411 0.390411 0.390411
262144 0.38858 0.38858 0.38858
524288 0.388145 0.388145 0.388145
1048576 0.388412 0.388412 0.388412
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s0 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked'
