set encoding utf8
set terminal svg size 600,444 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-4.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on english, 8.39 million symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
unset key
set logscale x
set xrange [2.293146e+00:9.843066e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02)
set logscale y
set yrange [3.310891e+01:7.552831e+02]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03)
set label 'divsufsort' at 5.044922e+00, 5.225992e+01 left offset 0.9, 0 font ',13' front
set label 'dc3' at 1.477734e+01, 1.610909e+02 left offset 0.9, 0 font ',13' front
set label 'farach' at 4.474121e+01, 3.772022e+02 left offset 0.9, 0 font ',13' front
set label 'mccreight' at 4.090820e+01, 4.957794e+02 left offset 0.9, 0 font ',13' front
$s0 << END
5.044921875 52.2599 49.6634 54.8565
END
$s1 << END
14.77734375 161.091 159.883 162.299
END
$s2 << END
44.74121094 377.202 363.438 390.967
END
$s3 << END
40.90820312 495.779 488.037 503.522
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with points pt 6 ps 1 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s1 using 1:2 with points pt 5 ps 1 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s2 using 1:2 with points pt 9 ps 1 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s3 using 1:2 with points pt 11 ps 1 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight'
