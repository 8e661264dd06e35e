set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-random-memory-32k-block-512-io.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on random input (memory=32K:block=512)'
set xlabel 'input size n'
set ylabel 'block transfers over Sort(n)'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.706667e+02:1.572864e+06]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05, '1M' 1.0485760000e+06)
set logscale y
set yrange [3.333333e-01:3.094849e+02]
set ytics ('0.1' 1.000000e-01, '1' 1.000000e+00, '10' 1.000000e+01, '100' 1.000000e+02)
$s0 << END
256 1 1 1
512 0.5 0.5 0.5
1024 0.5 0.5 0.5
2048 0.5 0.5 0.5
4096 2.375 2.375 2.375
8192 3.32812 3.32812 3.32812
16384 6.40179 6.40179 6.40179
32768 11.7363 11.7363 11.7363
65536 19.5482 19.5482 19.5482
131072 34.0922 34.0922 34.0922
262144 61.0558 61.0558 61.0558
524288 112.065 112.065 112.065
1048576 206.323 206.323 206.323
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#882255' notitle, $s0 using 1:2 with linespoints pt 10 ps 0.7 lw 2 dashtype 1 lc rgb '#882255' title 'scan'
