set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-random-n-128k-block-256-memory-n-io.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on random input (n=128K:block=256:' . "\n" . 'memory=N)'
set xlabel 'memory'
set ylabel 'block transfers over Sort(n)'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.092267e+04:3.932160e+05]
set xtics ('1' 1.0000000000e+00, '2' 2.0000000000e+00, '4' 4.0000000000e+00, '8' 8.0000000000e+00, '16' 1.6000000000e+01, '32' 3.2000000000e+01, '64' 6.4000000000e+01, '128' 1.2800000000e+02, '256' 2.5600000000e+02, '512' 5.1200000000e+02, '1K' 1.0240000000e+03, '2K' 2.0480000000e+03, '4K' 4.0960000000e+03, '8K' 8.1920000000e+03, '16K' 1.6384000000e+04, '32K' 3.2768000000e+04, '64K' 6.5536000000e+04, '128K' 1.3107200000e+05, '256K' 2.6214400000e+05)
set logscale y
set yrange [3.635772e+00:9.178778e+01]
set ytics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02)
$s0 << END
16384 61.1919 61.1919 61.1919
32768 31.7203 31.7203 31.7203
65536 17.2099 17.2099 17.2099
131072 10.429 10.429 10.429
262144 5.45366 5.45366 5.45366
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#882255' notitle, $s0 using 1:2 with linespoints pt 10 ps 0.7 lw 2 dashtype 1 lc rgb '#882255' title 'scan'
